//go:build !nocache

package read

const caching = true
