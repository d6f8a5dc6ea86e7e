-- Memories: read before and after a write, at once and on a clock, wide, and with two clocks.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (clk, clk2, we : in std_logic;
        wa, ra : in unsigned(3 downto 0);
        d : in std_logic_vector(39 downto 0);
        old_word, at_once, new_word, new_plus, crossed, rom_now, rom_later : out std_logic_vector(7 downto 0);
        wide_high, wide_low : out std_logic_vector(39 downto 0);
        plain : out std_logic_vector(15 downto 0));
end;

architecture rtl of t is
  type bytes_t is array (0 to 15) of std_logic_vector(7 downto 0);
  type wide_t is array (15 downto 0) of std_logic_vector(79 downto 0);
  type rom_t is array (0 to 39) of std_logic_vector(7 downto 0);
  function squares return rom_t is
    variable rom : rom_t;
  begin
    for i in rom'range loop
      rom(i) := std_logic_vector(to_unsigned(i * i mod 256, 8));
    end loop;
    return rom;
  end;
  constant rom : rom_t := squares;
  signal first, second : bytes_t := (3 => x"33", others => x"a0");
  signal empty : bytes_t;
  signal wide : wide_t := (others => (75 => '1', others => '0'));
  signal wide_word : std_logic_vector(79 downto 0) := (others => '0');
begin
  process (clk)
    variable own, other : bytes_t := (others => x"11");
  begin
    if rising_edge(clk) then
      if we = '1' then
        first(to_integer(wa)) <= d(7 downto 0);
        second(to_integer(wa)) <= d(15 downto 8);
        empty(to_integer(wa)) <= d(15 downto 8);
        wide(to_integer(wa)) <= d & not d;
        own(to_integer(wa)) := d(23 downto 16);
        other(to_integer(wa)) := d(31 downto 24);
      end if;
      old_word <= first(to_integer(ra));
      new_word <= own(to_integer(ra));
      new_plus <= std_logic_vector(unsigned(other(to_integer(ra))) + 1);
      wide_word <= wide(to_integer(ra));
      rom_later <= rom(to_integer(wa & we));
      plain(7 downto 0) <= empty(to_integer(ra));
    end if;
  end process;
  at_once <= first(to_integer(wa));
  crossed <= second(to_integer(ra)) when rising_edge(clk2);
  rom_now <= rom(to_integer(ra & we));
  plain(15 downto 8) <= x"00";
  wide_high <= wide_word(79 downto 40);
  wide_low <= wide_word(39 downto 0);
end;
