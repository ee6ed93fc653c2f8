package lower

import "context"

func cheapestCode(r *reach) (*Table, float64) {
	if d := envInt("X_D", 0); d > 0 {
		return encodeCompact(r, newCode(r, d)), 0
	}
	return encodeCompact(r, code{}), 0
}
func (p packer) cheapest(ctx context.Context) (*Table, error) { return nil, nil }
