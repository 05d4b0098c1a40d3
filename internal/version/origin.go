package version

// copiedFrom is empty in a checkout. `ndnlab new` replaces this whole file in its copy.
const copiedFrom = ""
