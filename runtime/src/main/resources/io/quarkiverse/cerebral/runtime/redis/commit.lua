-- Stores a turn and gives the lease back. Answers 0, and stores nothing, if the lease has passed to someone else.
-- Otherwise it answers 1, or the command that failed after the turn was stored, with its error.
-- A turn comes as its changes, as a new snapshot, or as both. With neither, only the lease is given back.
-- An instance of a keyed module also gives its broadcasts, which may be none, and with any the key of their stream.
local key, stream = KEYS[1], KEYS[2]
local token, haveStamp, changes, snapshot = ARGV[1], ARGV[2], ARGV[3], ARGV[4]
local idle, channel, news = tonumber(ARGV[5]), ARGV[6], ARGV[7]
local broadcasts, streamLife = ARGV[8], ARGV[9]
local KEPT_ENTRIES, KEPT_SHARE, BATCH, KEPT_BROADCASTS = 256, 8, 1000, 256

local version, stamp, base, first, lease, waiting, followedUntil = unpack(redis.call('HMGET', key,
  'version', 'stamp', 'base', 'first', 'lease', 'waiting', 'followedUntil'))
if lease ~= token or (stamp or '') ~= haveStamp then
  return 0
end
version = tonumber(version) or 0
local writes = changes ~= '' or snapshot ~= ''

-- Nobody can have marked a scope as followed before its first commit, so that one is always announced.
local followed = tonumber(followedUntil) or 0
local announce = writes and (version == 0 or followed > 0 and followed > redis.call('TIME')[1] * 1000)

-- Each entry names the one before it, so that a node can tell when it has missed some. A full Redis refuses the turn here.
if stream then
  local last = redis.call('XREVRANGE', stream, '+', '-', 'COUNT', 1)[1]
  redis.call('XADD', stream, 'MAXLEN', '~', KEPT_BROADCASTS, '*', 'after', last and last[1] or '0-0', 'sent', broadcasts)
  redis.call('PEXPIRE', stream, streamLife)
end

-- One HSET stores the turn, and is the first write, which a full Redis refuses. What follows it must not fail the script.
local outcome = 1
local function afterwards(command, ...)
  local result = redis.pcall(command, ...)
  if type(result) == 'table' and result.err then
    outcome = command .. ' ' .. result.err
  end
end

-- The latest changes outlive a new snapshot, so that nodes which are nearly up to date need not fetch it.
local function oldestToKeep(oldest)
  if changes == '' then
    return version + 2
  end
  local keep, room = version + 1, #snapshot / KEPT_SHARE
  while keep > oldest and version + 2 - keep < KEPT_ENTRIES do
    local entry = redis.call('HGET', key, keep - 1)
    room = room - (entry and #entry or math.huge)
    if room < 0 then
      break
    end
    keep = keep - 1
  end
  return keep
end

local function storeSnapshot()
  local oldest = tonumber(first) or (tonumber(base) or 0) + 1
  local keep = oldestToKeep(oldest)
  local entry = changes == '' and {} or { version + 1, haveStamp .. ' ' .. changes }
  redis.call('HSET', key, 'format', 1, 'version', version + 1, 'stamp', token, 'lease', '',
    'base', version + 1, 'snapshot', snapshot, 'size', #snapshot, 'first', keep, unpack(entry))
  for from = oldest, math.min(keep - 1, version), BATCH do
    local numbers = {}
    for number = from, math.min(from + BATCH - 1, keep - 1) do
      numbers[#numbers + 1] = number
    end
    afterwards('HDEL', key, unpack(numbers))
  end
  -- Until its first commit, a key lives only as long as its lease.
  if idle > 0 then
    afterwards('PEXPIRE', key, idle)
  end
end

if snapshot ~= '' then
  if version == 0 and idle == 0 then
    -- Drops the expiry that came with the first lease.
    redis.call('HSET', key, 'lease', '')
    redis.call('DEL', key)
  end
  storeSnapshot()
elseif writes then
  redis.call('HSET', key, 'version', version + 1, 'stamp', token, 'lease', '', version + 1, haveStamp .. ' ' .. changes)
elseif version == 0 then
  redis.call('DEL', key)
elseif type(redis.pcall('HSET', key, 'lease', '')) == 'table' then
  redis.call('HDEL', key, 'lease')
end

-- Its module may have had an idle time when it was last used.
if broadcasts and writes and idle == 0 then
  afterwards('PERSIST', key)
end

if announce or stream or (waiting and waiting ~= '') then
  afterwards('PUBLISH', channel, news)
end
return outcome
