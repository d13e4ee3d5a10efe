-- Renews one node's part of an instance's presence list, and tells the node what it has missed of that list and of the broadcasts.
-- Answers {presence stamp, the other nodes' parts or false, the id of the last broadcast, later broadcasts}.
local presence, broadcasts = KEYS[1], KEYS[2]
local node, own, life, haveStamp, newStamp = ARGV[1], ARGV[2], tonumber(ARGV[3]), ARGV[4], ARGV[5]
local cursor, channel, news = ARGV[6], ARGV[7], ARGV[8]

local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)

-- A node's part is the field 'pages:NODE', and lasts until the time in 'until:NODE'.
local changed, others = false, {}
local function remove(name)
  changed = redis.call('HDEL', presence, 'pages:' .. name, 'until:' .. name) > 0 or changed
end
for _, field in ipairs(redis.call('HKEYS', presence)) do
  local name = string.match(field, '^until:(.*)')
  if name == node then
    if own == '' then
      remove(name)
    end
  elseif name and tonumber(redis.call('HGET', presence, field)) <= now then
    remove(name)
  elseif name then
    others[#others + 1] = 'pages:' .. name
  end
end
if own ~= '' then
  changed = changed or redis.call('HGET', presence, 'pages:' .. node) ~= own
  -- A full Redis lets a script write once that has tried to delete.
  redis.call('HDEL', presence, '')
  redis.call('HSET', presence, 'pages:' .. node, own, 'until:' .. node, now + life)
  if redis.call('PTTL', presence) < life then
    redis.call('PEXPIRE', presence, life)
  end
end
if changed then
  if own == '' and #others == 0 then
    redis.call('DEL', presence)
  else
    redis.call('HSET', presence, 'stamp', newStamp)
  end
  redis.pcall('PUBLISH', channel, news)
end

local stamp = redis.call('HGET', presence, 'stamp') or ''
local parts = stamp ~= haveStamp and (#others == 0 and {} or redis.call('HMGET', presence, unpack(others)))

-- Without a cursor, a node only learns where the broadcasts stand.
if cursor == '' then
  local last = redis.call('XREVRANGE', broadcasts, '+', '-', 'COUNT', 1)[1]
  return { stamp, parts, last and last[1] or '0-0', {} }
end
local later = redis.call('XRANGE', broadcasts, '(' .. cursor, '+')
return { stamp, parts, #later > 0 and later[#later][1] or cursor, later }
