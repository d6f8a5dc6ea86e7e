library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (a : in unsigned(14 downto 0); q : out unsigned(7 downto 0)); end;
architecture r of t is type rom_t is array (natural range <>) of unsigned(7 downto 0);
function filled(n : natural) return rom_t is variable rom : rom_t(0 to n) := (others => x"5A"); begin
rom(1) := x"01"; return rom; end;
constant rom : rom_t := filled(32767); begin q <= rom(to_integer(a)); end;
