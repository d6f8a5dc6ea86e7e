-- A test bench that tries drill_limit with every input.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_bench is
end entity;

architecture rtl of drill_bench is
  signal x : unsigned(3 downto 0) := (others => '0');
  signal y : unsigned(3 downto 0);
begin
  under_test : entity work.drill_limit
    port map (x_i => x, y_o => y);

  test : process
  begin
    for i in 0 to 15 loop
      x <= to_unsigned(i, x'length);
      wait for 10 ns;
      if i < 3 then
        assert y = 3 report "below 3, y should be 3";
      elsif i > 12 then
        assert y = 12 report "above 12, y should be 12";
      else
        assert y = i report "from 3 to 12, y should be x";
      end if;
    end loop;
    wait;
  end process;
end architecture;
