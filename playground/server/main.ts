/// <reference types="node" />

import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { route } from './routes.ts'

const server = createServer((request, reply) => {
  route(request, reply).catch((error: unknown) => {
    console.error(error)
    // Past its limit, `send` has already aborted the reply.
    if (!reply.headersSent) reply.writeHead(500).end()
  })
})

server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  console.log(`Orrery is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
})
