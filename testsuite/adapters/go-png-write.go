// An encoder for a PAM, and an editor for a PNG. Options: stored, best, and stride, which encodes a
// part of a wider image.
package main

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"
)

func hasOption(name string) bool {
	return strings.Contains(strings.Join(os.Args[1:], " "), name)
}

// newImage picks the type that holds the source's samples as they are.
func newImage(bounds image.Rectangle, channels, max int, palette color.Palette) draw.Image {
	switch {
	case palette != nil:
		return image.NewPaletted(bounds, palette)
	case channels == 1 && max > 255:
		return image.NewGray16(bounds)
	case channels == 1:
		return image.NewGray(bounds)
	case max > 255:
		return image.NewNRGBA64(bounds)
	}
	return image.NewNRGBA(bounds)
}

func readSource(pam []byte) image.Image {
	header, samples, _ := bytes.Cut(pam, []byte("ENDHDR\n"))
	word := func(key string) string {
		return strings.TrimPrefix(string(regexp.MustCompile(key+` \w+`).Find(header)), key+" ")
	}
	number := func(key string) int {
		value, _ := strconv.Atoi(word(key))
		return value
	}
	var palette color.Palette
	for entries, _ := hex.DecodeString(word("palette")); len(entries) > 0; entries = entries[4:] {
		palette = append(palette, color.NRGBA{entries[0], entries[1], entries[2], entries[3]})
	}
	bounds := image.Rect(0, 0, number("WIDTH"), number("HEIGHT"))
	channels, max, margin := number("DEPTH"), number("MAXVAL"), 0
	if hasOption("stride") {
		margin = 3
	}
	whole := newImage(bounds.Inset(-margin), channels, max, palette)
	next := func() (sample uint16) {
		sample, samples = uint16(samples[0]), samples[1:]
		if max > 255 {
			sample, samples = sample<<8|uint16(samples[0]), samples[1:]
		}
		return sample
	}
	for at := 0; at < bounds.Dx()*bounds.Dy(); at++ {
		x, y := at%bounds.Dx(), at/bounds.Dx()
		if indexed, ok := whole.(*image.Paletted); ok {
			indexed.SetColorIndex(x, y, uint8(next()))
			continue
		}
		c := [4]uint16{0, 0, 0, 65535}
		for _, place := range [][]int{{0}, {0, 3}, {0, 1, 2}, {0, 1, 2, 3}}[channels-1] {
			c[place] = uint16((int(next())*65535 + max/2) / max)
		}
		if channels < 3 {
			c[1], c[2] = c[0], c[0]
		}
		// A colour of another type would be premultiplied on its way in.
		if max > 255 {
			whole.Set(x, y, color.NRGBA64{c[0], c[1], c[2], c[3]})
		} else {
			whole.Set(x, y, color.NRGBA{byte(c[0] >> 8), byte(c[1] >> 8), byte(c[2] >> 8), byte(c[3] >> 8)})
		}
	}
	return whole.(interface {
		SubImage(image.Rectangle) image.Image
	}).SubImage(bounds)
}

func main() {
	var picture image.Image
	input, err := io.ReadAll(os.Stdin)
	if bytes.HasPrefix(input, []byte("P7")) {
		picture = readSource(input)
	} else if err == nil {
		picture, err = png.Decode(bytes.NewReader(input))
	}
	encoder := png.Encoder{}
	if hasOption("stored") {
		encoder.CompressionLevel = png.NoCompression
	} else if hasOption("best") {
		encoder.CompressionLevel = png.BestCompression
	}
	if err == nil {
		err = encoder.Encode(os.Stdout, picture)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
