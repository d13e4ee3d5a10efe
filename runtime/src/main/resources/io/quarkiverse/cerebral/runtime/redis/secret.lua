-- Answers the signing key of all nodes, which is the caller's if there was none.
local secret = redis.call('GET', KEYS[1])
if not secret then
  secret = ARGV[1]
  redis.call('SET', KEYS[1], secret)
end
return secret
