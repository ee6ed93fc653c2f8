package tools

import (
	"fmt"
	"os/exec"
	"strings"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

// noErrorLimit lifts the Java compilers' cap of 100 errors, past which a rejected query would look accepted.
const noErrorLimit = "2000000000"

func jvmOptions(r tool.Request) []string {
	const smallestStack, largestStack = 160 << 10, 1 << 30
	const largestNursery, besideHeap = 768 << 20, 1 << 30
	stack := min(max(r.Stack, smallestStack), largestStack)
	heap := max(r.Memory*3/4, r.Memory-stack-besideHeap, 64<<20)
	if space := process.ThisHost().AddressSpace; space > 0 {
		// Each of its threads maps a stack.
		stack = min(stack, space/32)
		heap = max(min(heap, space-besideHeap-8*stack), 64<<20)
	}
	return []string{
		fmt.Sprintf("-Xss%dk", stack>>10),
		// Each collection scans the whole stack, so a deep run starts with a roomy heap.
		fmt.Sprintf("-Xms%dm", min(64<<20+3*stack, heap/2)>>20), fmt.Sprintf("-Xmx%dm", heap>>20), "-XX:+UseSerialGC",
		// A deep run on a long tape keeps gigabytes alive, which must fit outside the nursery.
		fmt.Sprintf("-XX:MaxNewSize=%dm", min(heap/3, largestNursery)>>20),
		// The JVM would leave a file in /tmp when it is killed.
		"-XX:-UsePerfData", "-Duser.language=en",
	}
}

func jvmOverflow() tool.Signs {
	return tool.SignsOf(`java\.lang\.(StackOverflowError|OutOfMemoryError)`, `stack size specified is too small`)
}

// launchJar starts a jar with java and the given arguments, and any other file as it is.
func launchJar(arguments func(jar string) []string) func(string) ([]string, error) {
	return func(path string) ([]string, error) {
		if !strings.HasSuffix(path, ".jar") {
			return []string{path}, nil
		}
		java, err := exec.LookPath("java")
		return append([]string{java}, arguments(path)...), err
	}
}

// jvmVariable holds options in the variable that also reaches a JVM which a wrapper script starts.
func jvmVariable(options ...string) []string {
	return []string{"JDK_JAVA_OPTIONS=" + strings.Join(options, " ")}
}
