-- A counter from 0 to 9.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_counter is
  port (
    clk_i    : in  std_logic;
    rst_i    : in  std_logic;
    enable_i : in  std_logic;
    count_o  : out unsigned(3 downto 0);
    last_o   : out std_logic
  );
end entity;

architecture rtl of drill_counter is
  constant last_c : natural := 9;
  signal count    : natural range 0 to last_c := 0;
begin
  advance : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if enable_i = '1' then
        if count = last_c then
          count <= 0;
        else
          count <= count + 1;
        end if;
      end if;

      if rst_i = '1' then -- the last assignment wins
        count <= 0;
      end if;
    end if;
  end process;

  count_o <= to_unsigned(count, count_o'length);
  last_o  <= '1' when count = last_c else '0';
end architecture;
