duration: 1s
topology: {name: chain, routers: 1, hosts: 1}
catalog: {size: 20}
external:
  - {name: hello, router: R1, command: [echo, hello], directory: /, prefixes: [/hello], start: 100ms}
