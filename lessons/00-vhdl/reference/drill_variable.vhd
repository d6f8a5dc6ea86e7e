-- Two additions in one clock, by way of a variable.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_variable is
  port (
    clk_i    : in  std_logic;
    a_i      : in  unsigned(7 downto 0);
    b_i      : in  unsigned(7 downto 0);
    result_o : out unsigned(7 downto 0)
  );
end entity;

architecture rtl of drill_variable is
begin
  add : process (clk_i)
    variable sum : unsigned(7 downto 0);
  begin
    if rising_edge(clk_i) then
      sum      := a_i + b_i;
      result_o <= sum + 1;
    end if;
  end process;
end architecture;
