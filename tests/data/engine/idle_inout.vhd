-- An inout that is read long before the design first assigns it.
library ieee;
use ieee.std_logic_1164.all;

entity t is
  port (
    clk : in    std_logic;
    a   : in    std_logic_vector(7 downto 0);
    io  : inout std_logic := 'Z';
    p   : out   std_logic);
end entity;

architecture rtl of t is
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if a = x"a7" then
        io <= '0';
      end if;
    end if;
  end process;
  p <= '1' when io = '1' else '0';
end architecture;
