library ieee; use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
package p is constant top_c : natural := 7; subtype byte_t is signed(top_c downto 0); end;
library ieee, lpm; use ieee.std_logic_1164.all; use work.p.all;
entity T is generic (n : positive := 2 * 3);
  port (A, b : in byte_t; w : buffer std_logic_vector(0 to n - 1); q : out std_logic);
end;
architecture r of t is type state_t is (Idle, busy); signal s : state_t := busy;
  signal i : integer range -1 to 5; signal k : integer range 0 to 5;
begin w <= (others => a(0));
  u : entity work.leaf port map (
    q); end;
