library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity t is
  port (clk, a_i : in std_logic;
        v : in std_logic_vector(7 downto 0);
        w : out unsigned(7 downto 0));
end entity;
architecture r of t is
  signal count : unsigned(7 downto 0);
begin
  process (clk) begin
    if rising_edge(clk) then
	  count <= count + 1;
    end if;
  end process;
  w <= count;
end architecture;
entity k is port (p, q : in bit); end;
architecture r of k is begin end;
