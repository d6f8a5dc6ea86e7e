-- Writes to a place that a signal picks, for which GHDL leaves the clock edge in plain logic.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (clk, rst, a, b : in std_logic;
        i, j : in unsigned(2 downto 0);
        d : in std_logic_vector(3 downto 0);
        direct, whole, toggled, cleared : out std_logic_vector(7 downto 0);
        picked : out std_logic;
        nibble, entry, first : out std_logic_vector(3 downto 0));
end;

architecture rtl of t is
  type table_t is array (0 to 7) of std_logic_vector(3 downto 0);
  signal bits, flips, resettable : std_logic_vector(7 downto 0) := x"c5";
  signal table : table_t := (others => x"7");
  signal long : std_logic_vector(31 downto 0);
begin
  process (clk) begin
    if rising_edge(clk) then
      direct(to_integer(i)) <= a;
      if b = '1' then
        bits(to_integer(i)) <= a;
      end if;
      flips(to_integer(i)) <= not flips(to_integer(j));
      table(to_integer(i)) <= d;
      if a = '1' then
        table(to_integer(j)) <= table(0);
      end if;
    end if;
  end process;
  process (clk, rst) begin
    if rst = '1' then
      resettable <= x"0f";
    elsif rising_edge(clk) then
      resettable(to_integer(j)) <= b;
    end if;
  end process;
  long <= bits & flips & resettable & d & d;
  whole <= bits;
  toggled <= flips;
  cleared <= resettable;
  picked <= bits(to_integer(j));
  nibble <= long(4 * to_integer(i) + 3 downto 4 * to_integer(i));
  entry <= table(to_integer(j));
  first <= table(0);
end;
