//go:build nocache

package read

// The benchmark builds with this tag, to time the decoding of every PDU.
const caching = false
