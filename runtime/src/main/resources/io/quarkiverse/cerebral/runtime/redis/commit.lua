-- Stores a turn and gives the lease back. Answers 0, and stores nothing, if the lease has passed to someone else.
local key = KEYS[1]
local token, haveStamp, kind, content = ARGV[1], ARGV[2], ARGV[3], ARGV[4]
local idle, channel, news = tonumber(ARGV[5]), ARGV[6], ARGV[7]

local version, stamp, lease, waiting, waitingUntil, followedUntil = unpack(redis.call('HMGET', key,
  'version', 'stamp', 'lease', 'waiting', 'waitingUntil', 'followedUntil'))
if lease ~= token or (stamp or '') ~= haveStamp then
  return 0
end
version = tonumber(version) or 0

if kind == 'changes' then
  redis.call('HSET', key, 'version', version + 1, 'stamp', token, 'lease', '', version + 1, haveStamp .. ' ' .. content)
elseif kind == 'snapshot' then
  -- Written before the old log is deleted: Redis refuses a script for lack of memory only at its first write.
  redis.call('HSET', key, 'lease', '')
  redis.call('DEL', key)
  redis.call('HSET', key, 'format', 1, 'version', version + 1, 'stamp', token, 'base', version + 1, 'snapshot', content,
    'waiting', waiting or '', 'waitingUntil', waitingUntil or 0, 'followedUntil', followedUntil or 0)
  if idle > 0 then
    redis.call('PEXPIRE', key, idle)
  end
elseif version == 0 then
  redis.call('DEL', key)
else
  redis.call('HSET', key, 'lease', '')
end

-- Nobody can have marked a scope as followed before its first commit, so that one is always announced.
local followed = tonumber(followedUntil) or 0
local announce = kind ~= 'release' and (version == 0 or followed > 0 and followed > redis.call('TIME')[1] * 1000)
if announce or (waiting and waiting ~= '') then
  redis.call('PUBLISH', channel, news)
end
return 1
