-- A register with an enable and a synchronous reset.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity drill_reset is
  port (
    clk_i    : in  std_logic;
    rst_i    : in  std_logic;
    enable_i : in  std_logic;
    d_i      : in  unsigned(3 downto 0);
    q_o      : out unsigned(3 downto 0)
  );
end entity;

architecture rtl of drill_reset is
  signal value : unsigned(3 downto 0) := (others => '0');
begin
  store : process (clk_i)
  begin
    if rising_edge(clk_i) then
      if enable_i = '1' then
        value <= d_i;
      end if;

      if rst_i = '1' then -- the last assignment wins
        value <= (others => '0');
      end if;
    end if;
  end process;

  q_o <= value;
end architecture;
