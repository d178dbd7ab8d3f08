package draft

import (
	"context"
	"slices"

	"dtbmeta/model/check"
)

// CheckAudio reads every audio file from end to end, and returns the findings that this adds. It needs the Contents.
func (d *Draft) CheckAudio(ctx context.Context) ([]check.Finding, error) {
	known := map[string]bool{}
	for _, f := range d.Findings() {
		known[f.Text.String()] = true
	}
	c, err := d.Book().MeasureDeep(ctx, d.contents)
	if err != nil {
		return nil, err
	}
	d.Attach(c)
	return slices.DeleteFunc(slices.Clone(d.Findings()), func(f check.Finding) bool { return known[f.Text.String()] }), nil
}
