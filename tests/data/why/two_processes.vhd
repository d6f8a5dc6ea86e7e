library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (clk_i : in std_logic; n : out natural range 0 to 255); end;
architecture a of t is
  type reg_t is record idle : std_logic; wide : std_logic_vector(63 downto 0);
    count : natural range 0 to 255; end record;
  signal r, rin : reg_t := ('1', (others => '0'), 0);
begin
  process (r) variable v : reg_t; begin
    v := r;
    v.count := (r.count + 1) mod 256;
    rin <= v;
  end process;
  r <= rin when rising_edge(clk_i);
  n <= r.count;
end;
