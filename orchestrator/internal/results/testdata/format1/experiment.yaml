sweep: {cache.replacement: [lru, pfp-da]}
