-- PLL outputs in ratios that do not divide evenly, one with a phase.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
library altera_mf;
use altera_mf.altera_mf_components.all;

entity t is
  port (clk : in std_logic;
        clocks : out std_logic_vector(2 downto 0);
        locked : out std_logic;
        q0, q1, q2 : out unsigned(11 downto 0));
end;

architecture rtl of t is
  signal inputs : std_logic_vector(1 downto 0);
  signal outputs : std_logic_vector(4 downto 0);
  signal r0, r1, r2 : unsigned(11 downto 0) := (others => '0');
begin
  inputs <= '0' & clk;
  pll : altpll
    generic map (inclk0_input_frequency => 20000, width_clock => 5,
                 clk0_multiply_by => 72, clk0_divide_by => 143,
                 clk1_multiply_by => 54, clk1_divide_by => 25,
                 clk2_multiply_by => 4, clk2_divide_by => 5, clk2_phase_shift => "-3300")
    port map (inclk => inputs, clk => outputs, locked => locked);
  r0 <= r0 + 1 when rising_edge(outputs(0));
  r1 <= r1 + 1 when falling_edge(outputs(1));
  r2 <= r2 + 1 when rising_edge(outputs(2));
  clocks <= outputs(2 downto 0);
  q0 <= r0; q1 <= r1; q2 <= r2;
end;
