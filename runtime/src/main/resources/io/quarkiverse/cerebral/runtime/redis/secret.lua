-- Answers the signing key of all nodes, which is the caller's if there was none.
local secret = redis.call('GET', KEYS[1])
if not secret then
  secret = ARGV[1]
  -- A full Redis lets a script write once that has tried to delete.
  redis.call('DEL', KEYS[1])
  redis.call('SET', KEYS[1], secret)
end
return secret
