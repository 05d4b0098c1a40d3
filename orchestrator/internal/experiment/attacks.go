package experiment

// AttackKind describes a value of attackers.kind.
type AttackKind struct {
	Name, Description string
	Keys              []string // under attackers, beside those that every attack takes
}

// Attacks lists the attacks.
func Attacks() []AttackKind {
	return []AttackKind{
		{FalseLocality, "Requests a few unpopular contents over and over, so that they look popular", []string{"ranks", "zipf", "shared", "rotate"}},
		{LocalityDisruption, "Requests the whole catalogue evenly, so that caches churn", []string{"ranks", "zipf", "shared", "rotate"}},
		{Colluding, "Requests useless content from colluding producers, and acts as a consumer outside the attack", []string{"ranks", "zipf", "shared", "rotate", "colluders"}},
		{LocalPoisoning, "Requests names while an accomplice on the same router answers with forged Data", []string{"ranks", "zipf", "shared", "rotate"}},
		{InterestFlooding, "Requests names that nobody answers, to fill a PIT of forwarding.pit_limit entries", nil},
	}
}

// The values of attackers.kind.
const (
	FalseLocality      = "false-locality"
	LocalityDisruption = "locality-disruption"
	Colluding          = "colluding"
	LocalPoisoning     = "local-poisoning"
	InterestFlooding   = "interest-flooding"
)
