// Usage: go build go-png.go && pngvet-suite certify --no-animation -- ./go-png
package main

import (
	"bufio"
	"fmt"
	"image/color"
	"image/png"
	"os"
)

// straight avoids Color.RGBA for pixels with alpha, since that premultiplies and loses bits.
func straight(pixel color.Color) [4]uint32 {
	switch c := pixel.(type) {
	case color.NRGBA:
		return [4]uint32{uint32(c.R) * 257, uint32(c.G) * 257, uint32(c.B) * 257, uint32(c.A) * 257}
	case color.NRGBA64:
		return [4]uint32{uint32(c.R), uint32(c.G), uint32(c.B), uint32(c.A)}
	}
	r, g, b, a := pixel.RGBA()
	return [4]uint32{r, g, b, a}
}

func main() {
	image, err := png.Decode(bufio.NewReader(os.Stdin))
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	size := image.Bounds().Size()
	fmt.Fprintf(out, "P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 65535\nENDHDR\n", size.X, size.Y)
	for y := 0; y < size.Y; y++ {
		for x := 0; x < size.X; x++ {
			for _, sample := range straight(image.At(x, y)) {
				out.WriteByte(byte(sample >> 8))
				out.WriteByte(byte(sample))
			}
		}
	}
}
