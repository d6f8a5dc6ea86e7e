-- Drill 15: mend a result that is one clock late.
--
-- At each rising edge, result_o takes a_i + b_i + 1, from the inputs at that
-- same edge.
--
-- To check this file:  cursorlab check drill_variable
-- When you are stuck:  cursorlab hint drill_variable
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
  signal sum : unsigned(7 downto 0) := (others => '0');
begin
  add : process (clk_i)
  begin
    if rising_edge(clk_i) then
      -- TODO: the second line reads the old sum.
      sum      <= a_i + b_i;
      result_o <= sum + 1;
    end if;
  end process;
end architecture;
