package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.redis.connection.LuaScript;

/** Lists the store's Lua scripts, each of which lies beside this class and says what it does. */
final class RedisScripts {

    static final LuaScript READ = load("read.lua");
    static final LuaScript COMMIT = load("commit.lua");
    static final LuaScript REMOVE = load("remove.lua");
    static final LuaScript ROSTER = load("roster.lua");
    static final LuaScript PROBE = load("probe.lua");
    static final LuaScript INSTANCES = load("instances.lua");
    static final LuaScript AUDIENCE = load("audience.lua");
    static final LuaScript TAKE = load("take.lua");
    static final LuaScript SECRET = load("secret.lua");

    private RedisScripts() {}

    private static LuaScript load(String file) {
        return LuaScript.load(RedisScripts.class, file);
    }
}
