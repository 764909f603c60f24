package limits

// Hidden bounds the messages that Android has hidden and that a trigger may still take up.
const Hidden = 1024
