package limits

// Head is the octets from which a file's format is told.
const Head = 256 << 10
