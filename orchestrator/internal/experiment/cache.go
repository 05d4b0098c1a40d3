package experiment

// MaxCacheSize is the most packets that a cache may hold, as in the range of each size.
const MaxCacheSize = 100_000_000

// Cache is the cache of every router, and then each override in turn.
type Cache struct {
	Size         Count           `key:"size" range:"0..100000000" title:"cache size (packets)" default:"100" real:"true" doc:"Packets at each router, or a percentage of the contents; 0 is no cache"`
	Replacement  Policy          `key:"replacement" title:"replacement" noun:"replacement policy" default:"lru" real:"true" doc:"What leaves"`
	Admission    Policy          `key:"admission" title:"admission" noun:"admission policy" default:"always" real:"true" doc:"What enters"`
	Verification Policy          `key:"verification" title:"verification" noun:"verification policy" default:"none" real:"true" doc:"When signatures are checked"`
	Overrides    []CacheOverride `key:"overrides" doc:"Other settings for some routers; later ones win"`
}

// CacheOverride changes the cache of some routers.
type CacheOverride struct {
	At           Selector `key:"at" required:"true" doc:"The routers"`
	Size         *Count   `key:"size" range:"0..100000000" real:"true" doc:"Packets at each, or a percentage of the contents"`
	Replacement  *Policy  `key:"replacement" real:"true" doc:"What leaves"`
	Admission    *Policy  `key:"admission" real:"true" doc:"What enters"`
	Verification *Policy  `key:"verification" real:"true" doc:"When signatures are checked"`
}
