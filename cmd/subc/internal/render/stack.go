package render

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/subtyping-machines/subc/checkers/stack"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
	"github.com/subtyping-machines/subc/ir/source"
)

// stackRow leaves empty what was not measured. No field starts with text from outside subc.
func stackRow(p stack.Point, number func(int64) string) []string {
	measured := func(value int64, text string) string {
		if value == 0 {
			return ""
		}
		return text
	}
	return []string{
		p.Series, strconv.Itoa(p.Pack), strconv.Itoa(p.Length), number(p.Steps), number(p.Depth), measured(p.Stack, number(p.Stack>>10)),
		measured(p.PeakMemory, fmt.Sprintf("%.2f", p.Seconds)), measured(p.PeakMemory, number(p.PeakMemory>>20)), p.Note,
	}
}

// StackMatrix has a row for each point.
func StackMatrix(points []stack.Point) *Matrix {
	m := &Matrix{Columns: []string{"encoding", "pack", "length", "steps", "depth", "stack KiB", "seconds", "peak MiB", "note"}}
	for _, p := range points {
		m.Add(Texts(stackRow(p, phrase.Thousands[int64])...)...)
	}
	return m
}

// StackCSV has a record for each point.
func StackCSV(points []stack.Point) (string, error) {
	records := [][]string{{"encoding", "k", "length", "steps", "depth", "stack_kib", "seconds", "peak_mib", "note"}}
	for _, p := range points {
		records = append(records, stackRow(p, func(n int64) string { return strconv.FormatInt(n, 10) }))
	}
	var text strings.Builder
	err := csv.NewWriter(&text).WriteAll(records)
	return text.String(), err
}

// StackChart draws the least stack against the input's length, as SVG.
func StackChart(title string, points []stack.Point) (string, error) {
	var names []string
	series := map[string]plotter.XYs{}
	for _, p := range points {
		name := p.Series
		if p.Pack > 1 {
			name += fmt.Sprintf(", k = %d", p.Pack)
		}
		if p.Stack == 0 {
			continue
		}
		if series[name] == nil {
			names = append(names, name)
		}
		series[name] = append(series[name], plotter.XY{X: float64(p.Length), Y: float64(p.Stack) / (1 << 20)})
	}
	if len(names) == 0 {
		return "", errors.New("no point was measured, so there is no chart")
	}
	chart := plot.New()
	chart.Title.Text = source.Printable(title)
	chart.X.Label.Text = "Input length"
	chart.Y.Label.Text = "Least stack (MiB)"
	chart.Legend.Top = true
	chart.Legend.Padding = 5
	chart.Title.Padding = 6
	chart.Y.Min = 0
	chart.X.Min = 0
	chart.X.Tick.Marker = plot.TickerFunc(roundTicks)
	chart.Y.Tick.Marker = plot.TickerFunc(roundTicks)
	chart.Add(&plotter.Grid{Horizontal: draw.LineStyle{Color: color.Gray{Y: 0xdd}, Width: 0.5}})
	colours := []color.RGBA{
		{0x00, 0x72, 0xb2, 0xff}, {0xcc, 0x29, 0x8e, 0xff}, {0x00, 0x8a, 0x5e, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x55, 0x55, 0x55, 0xff},
	}
	for i, name := range names {
		slices.SortStableFunc(series[name], func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
		line, marks, err := plotter.NewLinePoints(series[name])
		if err != nil {
			return "", err
		}
		line.Color = colours[i%len(colours)]
		line.Width = 1.5
		marks.Color = colours[i%len(colours)]
		marks.Shape = plotutil.Shape(i)
		chart.Add(line, marks)
		chart.Legend.Add(name, line, marks)
	}
	chart.X.Max = max(chart.X.Max, 1) * 1.03
	chart.Y.Max *= 1.05
	canvas := vgsvg.New(500, 300)
	// The chart has no margin of its own, and the background must also cover ours.
	whole := draw.New(canvas)
	whole.SetColor(color.White)
	whole.Fill(whole.Path())
	chart.Draw(draw.Crop(whole, 10, -10, 8, -8))
	var text strings.Builder
	_, err := canvas.WriteTo(&text)
	return text.String(), err
}

// roundTicks marks the multiples of 1, 2 or 5 times a power of ten.
func roundTicks(_, highest float64) []plot.Tick {
	step := math.Pow(10, math.Floor(math.Log10(highest))-1)
	for _, factor := range []float64{2, 2.5, 2} {
		if highest/step > 10 {
			step *= factor
		}
	}
	var ticks []plot.Tick
	for i := 0.0; i*step <= highest; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: strconv.FormatFloat(i*step, 'g', 6, 64)})
	}
	return ticks
}
