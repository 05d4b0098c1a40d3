description: Every default
