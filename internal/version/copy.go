package version

import "fmt"

// OriginFile is the file that `ndnlab new` replaces in its copy of the source, by [Build.Origin].
const OriginFile = "internal/version/origin.go"

// Origin returns the content of [OriginFile] for a copy of this build's source.
func (b Build) Origin() []byte {
	from := b.CopiedFrom // a copy of a copy is of the same ndnlab
	switch {
	case from != "":
	case b.Module != "ndnlab":
		from = "devel" // the version and the commit are those of a user's module
	case b.revision() != "":
		from = b.Version + " (" + b.revision() + ")"
	default:
		from = b.Version
	}
	return fmt.Appendf(nil, "package version\n\n// copiedFrom is the ndnlab that wrote this copy of its source.\nconst copiedFrom = %q\n", from)
}
