-- Writes as a turn does, for the health check, and leaves nothing behind.
redis.call('HSET', KEYS[1], 'probe', 1)
redis.call('DEL', KEYS[1])
return 1
