-- Drill 11: "if" and "case" in a process.
--
-- larger_o  is the larger of a_i and b_i.
-- result_o  depends on op_i:  "00" a_i       "01" b_i
--                             "10" a_i + b_i "11" a_i - b_i  (both wrap round)
--
-- To check this file:  cursorlab check drill_process
-- When you are stuck:  cursorlab hint drill_process
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_process is
  port (
    a_i      : in  unsigned(3 downto 0);
    b_i      : in  unsigned(3 downto 0);
    op_i     : in  std_logic_vector(1 downto 0);
    larger_o : out unsigned(3 downto 0);
    result_o : out unsigned(3 downto 0)
  );
end entity;

architecture rtl of drill_process is
begin
  choose : process (a_i, b_i, op_i)
  begin
    -- TODO 1: put an "if" in place of this line.
    larger_o <= a_i;

    -- TODO 2: put a "case" in place of this line.
    result_o <= a_i;
  end process;
end architecture;
