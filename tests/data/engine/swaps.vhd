-- Registers that read each other from different branches, so each must see the other's old value.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity t is
  port (clk, a, b, c : in std_logic;
        q : out unsigned(31 downto 0));
end;

architecture rtl of t is
  signal w : unsigned(7 downto 0) := x"01";
  signal x : unsigned(7 downto 0) := x"23";
  signal y : unsigned(7 downto 0) := x"45";
  signal z : unsigned(7 downto 0) := x"67";
begin
  process (clk) begin
    if rising_edge(clk) then
      if a = '1' then
        w <= x + 1;
        if c = '1' then
          y <= z - w;
        end if;
      end if;
      if b = '1' then
        if w(0) = '1' and y > 9 then
          x <= w + y;
        else
          x <= z;
        end if;
      end if;
      if c = '0' or x(1) = '1' then
        z <= y xor x;
      end if;
    end if;
  end process;
  q <= w & x & y & z;
end;
