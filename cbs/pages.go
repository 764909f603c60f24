package cbs

import (
	"bytes"
	"fmt"
	"slices"
)

// CB data is a page count, then pages that each end in a length octet (TS 23.041 9.4.2.2.5).
const (
	pageOctets  = 82
	pageSeptets = 93
	pageStride  = pageOctets + 1
	maxPages    = 15
	cr          = 0x0d // pads a page
)

// splitPages returns the user data of each page, or nil if data is not CB data at all.
func splitPages(data []byte, f *flaws) [][]byte {
	if len(data) < 2 {
		f.breach("the CB data holds no page")
		return nil
	}
	count, body := int(data[0]), data[1:]
	if count < 1 || count > maxPages {
		if len(body)%pageStride != 0 && count != len(body)/pageStride || len(body) < pageStride {
			f.breach("the message is not CB data: it should open with a page count of 1 to 15, not %d, and have 83 octets a page", count)
			return nil
		}
		f.breach("the page count is %d, not 1 to 15", count)
		count = len(body) / pageStride
	}
	var pages [][]byte
	for ; len(pages) < count && len(body) >= pageStride; body = body[pageStride:] {
		length := int(body[pageOctets])
		if length > pageOctets {
			f.breach("page %d gives its length as %d, but a page holds 82 octets", len(pages)+1, length)
		}
		pages = append(pages, body[:min(length, pageOctets)])
	}
	switch rest := bytes.TrimRight(body, "\x00"); {
	case len(pages) < count:
		f.breach("the CB data is cut short: a page count of %d needs %d octets, but there are %d", count, 1+count*pageStride, len(data))
		if len(rest) > 0 {
			pages = append(pages, body[:min(len(rest)+len(rest)%2, len(body))]) // a zero may end a UCS-2 character
		}
	case len(rest) > 0:
		f.breach("%d octets that are not padding follow the last page", len(body))
	}
	return pages
}

// page is the 82 octets of a page, and how many of them are user data.
type page struct {
	octets []byte
	length int
}

// paddedPage fills a page up with repeats of padding.
func paddedPage(user []byte, padding ...byte) page {
	return page{slices.Concat(user, bytes.Repeat(padding, pageOctets))[:pageOctets], len(user)}
}

func joinPages(pages []page) ([]byte, error) {
	if len(pages) > maxPages {
		return nil, fmt.Errorf("the message needs %d pages, but CB data holds %d; shorten it", len(pages), maxPages)
	}
	data := []byte{byte(len(pages))}
	for _, p := range pages {
		data = append(append(data, p.octets...), byte(p.length))
	}
	return data, nil
}
