-- Ends a session. Given a second key, its state moves there, unless that session has state of its own.
-- Answers 1 if the state moved. Either way the lease goes, so a turn that is under way cannot bring the session back.
local key, heir = KEYS[1], KEYS[2]
local moves = heir and redis.call('HEXISTS', key, 'version') == 1 and redis.call('HEXISTS', heir, 'version') == 0
if moves then
  redis.call('RENAME', key, heir)
  redis.call('HSET', heir, 'lease', '', 'waiting', '')
else
  redis.call('DEL', key)
end
redis.call('PUBLISH', ARGV[1], ARGV[2])
return moves and 1 or 0
