-- Seconds from 00 to 59, made of two digits.

-- One digit.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_digit is
  generic (
    last_g : positive := 9
  );
  port (
    clk_i    : in  std_logic;
    rst_i    : in  std_logic;
    enable_i : in  std_logic;            -- '1': count at this clock
    count_o  : out unsigned(3 downto 0); -- 0 to last_g
    carry_o  : out std_logic             -- '1': it is about to go back to 0
  );
end entity;

architecture rtl of drill_digit is
  signal count : natural range 0 to last_g := 0;
begin
  advance : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' or (enable_i = '1' and count = last_g) then
        count <= 0;
      elsif enable_i = '1' then
        count <= count + 1;
      end if;
    end if;
  end process;

  count_o <= to_unsigned(count, count_o'length);
  carry_o <= enable_i when count = last_g else '0';
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_port_map is
  port (
    clk_i    : in  std_logic;
    rst_i    : in  std_logic;
    enable_i : in  std_logic;
    ones_o   : out unsigned(3 downto 0);
    tens_o   : out unsigned(3 downto 0)
  );
end entity;

architecture rtl of drill_port_map is
  signal carry : std_logic;
begin
  ones : entity work.drill_digit
    port map (
      clk_i    => clk_i,
      rst_i    => rst_i,
      enable_i => enable_i,
      count_o  => ones_o,
      carry_o  => carry);

  tens : entity work.drill_digit
    generic map (last_g => 5)
    port map (
      clk_i    => clk_i,
      rst_i    => rst_i,
      enable_i => carry,
      count_o  => tens_o,
      carry_o  => open);
end architecture;
