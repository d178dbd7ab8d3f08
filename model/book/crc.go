package book

// CRC returns the CRC-32C of the bytes that were read.
func (d *Document) CRC() uint32 { return uint32(d.sum) }
