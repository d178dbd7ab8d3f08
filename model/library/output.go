package library

import (
	"context"
	"io"

	"dtbmeta/model/internal/output"
)

// WriteFile writes an export or a report, but never over a file that a book uses.
// An earlier file of that name stays until the new one is whole.
func WriteFile(ctx context.Context, name string, write func(io.Writer) error) error {
	return output.Write(ctx, name, write)
}
