-- Keeps the stored instances of one module in a sorted set, each scored by the time at which it stops counting.
local key = KEYS[1]
local action, instance, life, limit = ARGV[1], ARGV[2], tonumber(ARGV[3]), tonumber(ARGV[4])

local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

if action == 'list' then
  return redis.call('ZRANGEBYSCORE', key, now, '+inf', 'LIMIT', 0, limit)
elseif action == 'forget' then
  return redis.call('ZREM', key, instance)
end

redis.call('ZREMRANGEBYSCORE', key, '-inf', now)
if action == 'confirm' then
  redis.call('ZADD', key, life == 0 and '+inf' or now + life, instance)
elseif redis.call('ZSCORE', key, instance) or redis.call('ZCARD', key) < limit then
  redis.call('ZADD', key, 'GT', now + life, instance)
else
  return 0
end

-- The set ends with its last member.
local last = redis.call('ZRANGE', key, -1, -1, 'WITHSCORES')[2]
if last == 'inf' then
  redis.call('PERSIST', key)
else
  redis.call('PEXPIRE', key, math.ceil(tonumber(last) - now))
end
return 1
