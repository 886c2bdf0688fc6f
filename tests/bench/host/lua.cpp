// For Lua 5.4 and LuaJIT. The function stays on the stack and takes the inputs as arguments.
#include <lua.hpp>

#include "tests/bench/host/render_loop.hpp"

int main(int argc, char** argv) {
    lua_State* lua = luaL_newstate();
    luaL_openlibs(lua);
    if (luaL_loadstring(lua,
                        "local name, items, order = ... "
                        "return 'Hello, ' .. name .. '! You have ' .. items .. "
                        "' new items in order number ' .. order .. '.'") != 0) {
        return 1;
    }
    return render_loop(argc, argv, [&](std::string_view name, int items, int order) {
        lua_settop(lua, 1);
        lua_pushvalue(lua, 1);
        lua_pushlstring(lua, name.data(), name.size());
        lua_pushinteger(lua, items);
        lua_pushinteger(lua, order);
        if (lua_pcall(lua, 3, 1, 0) != 0) std::abort();
        std::size_t size = 0;
        const char* text = lua_tolstring(lua, -1, &size);
        return std::string_view(text, size);
    });
}
