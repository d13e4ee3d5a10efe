-- GETDEL, for servers older than 6.2.
local value = redis.call('GET', KEYS[1])
redis.call('DEL', KEYS[1])
return value
