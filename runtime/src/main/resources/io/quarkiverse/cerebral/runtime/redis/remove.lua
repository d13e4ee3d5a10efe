-- Ends a session. Given a second key, its state moves there, unless that session has state of its own.
-- Either way the lease goes, so a turn that is under way cannot bring the session back.
local key, heir = KEYS[1], KEYS[2]
local moves = heir and redis.call('HEXISTS', key, 'version') == 1 and redis.call('HEXISTS', heir, 'version') == 0
if moves then
  redis.call('RENAME', key, heir)
  redis.call('HSET', heir, 'lease', '', 'waiting', '')
else
  redis.call('DEL', key)
end
-- Answers 1, or why the other nodes could not be told.
local told = redis.pcall('PUBLISH', ARGV[1], ARGV[2])
return type(told) == 'table' and 'PUBLISH ' .. told.err or 1
