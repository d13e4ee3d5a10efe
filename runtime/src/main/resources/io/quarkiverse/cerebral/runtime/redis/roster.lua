-- Counts the sessions of all nodes, and chooses which give way. SessionEvictionPolicy.java explains the rule.
local newcomers, returning = KEYS[1], KEYS[2]
local action, session = ARGV[1], ARGV[2]
local max, idle, active = tonumber(ARGV[3]), tonumber(ARGV[4]), tonumber(ARGV[5])
local NEWCOMER_SHARE, MOST_EVICTIONS = 10, 8

local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

local function forget(member)
  redis.call('ZREM', newcomers, member)
  redis.call('ZREM', returning, member)
end

local function add(group)
  redis.call('ZADD', group, now, session)
  redis.call('PEXPIRE', group, idle)
end

local function full()
  return redis.call('ZCARD', newcomers) + redis.call('ZCARD', returning) >= max
end

local function nextToGo()
  local newcomer = redis.call('ZRANGE', newcomers, 0, 0)[1]
  if redis.call('ZCARD', newcomers) * NEWCOMER_SHARE >= max then
    return newcomer
  end
  return redis.call('ZRANGEBYSCORE', returning, '-inf', now - active, 'LIMIT', 0, 1)[1] or newcomer
end

if action == 'forget' then
  forget(session)
  return 1
elseif action == 'seen' then
  redis.call('ZREM', newcomers, session)
  add(returning)
  return 1
end

if action == 'admit' then
  -- As the first write, so that a full Redis refuses it with the session's turn, and nobody gives way for nothing.
  add(newcomers)
end
redis.call('ZREMRANGEBYSCORE', newcomers, '-inf', now - idle)
redis.call('ZREMRANGEBYSCORE', returning, '-inf', now - idle)
if action == 'room' then
  return (not full() or nextToGo()) and 1 or 0
end

-- 'admit' answers the sessions that gave way. Their keys lie in other cluster slots, so the caller deletes them.
local evicted = {}
forget(session)
while #evicted < MOST_EVICTIONS and full() do
  local victim = nextToGo()
  if not victim then
    break
  end
  forget(victim)
  evicted[#evicted + 1] = victim
end
add(newcomers)
return evicted
