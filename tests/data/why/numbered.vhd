library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity inner is generic (limit_g : natural := 1);
  port (clk : in std_logic; v : in unsigned(3 downto 0); o : out natural range 0 to 255);
end;
architecture a of inner is begin
  process begin wait until falling_edge(clk);
    if v > limit_g then o <= @;
    elsif v(0) = '1' then o <= @; end if;
  end process;
end;
library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity t is port (clk_i, rst, a, b : in std_logic; v : in unsigned(3 downto 0);
  sum : out natural); end;
architecture a of t is
  subtype line_t is natural range 0 to 255;
  type state_t is (one, two, three);
  type pair_t is record flag : boolean; left, right : line_t; state : state_t; end record;
  type row_t is array (0 to 1) of line_t;
  signal nested, chosen, selected, conditional, defaulted, latched : line_t := 0;
  signal far, through_variable, enabled, generated : line_t := 0;
  signal r, rin : pair_t;
  signal row : row_t := (0, 0);
begin
  process (clk_i, rst) begin
    if rst = '1' then nested <= @;
    elsif rising_edge(clk_i) then
      if a = '1' then
        if v(2) = '0' and b = '1' then nested <= @; end if;
      elsif v = 5 or
            v = 6 then nested <= @;
      elsif not (b = '1') then if v > 9 then nested <= @; else
        nested <= @; end if;
      end if;
    end if;
  end process;
  named: process (clk_i) variable n : line_t; begin
    if clk_i'event and clk_i = '1' then
      pick: case v is
        when "0000" | "0011" => chosen <= @;
        when "0001" => null;
        when "0111" => if r.flag then chosen <= @; end if;
        when others => chosen <= @; row(0) <= @;
      end case;
      n := @;
      if v < 4 then n := @; end if;
      if a /= b then n := @; row(1) <= @; end if;
      through_variable <= n;
      r <= rin;
    end if;
  end process;
  process (clk_i) begin
    if rising_edge(clk_i) and a = '1' then enabled <= @; end if;
  end process;
  with v(1 downto 0) select selected <= @ when "00",
    @ when "01" | "10",
    @ when others;
  conditional <= @ when v = 1 else
    @ when a = '1' and b = '0' else @ when r.state = two else
    @;
  process (a, b, v) begin
    defaulted <= @;
    if a = '0' then defaulted <= @; end if;
    if v > 12 then defaulted <= @; latched <= @; end if;
    if v = 2 then latched <= @; end if;
  end process;
  process (r, a, b) variable w : pair_t; begin
    w := r; w.flag := a = '1';
    w.left := @; w.right := @;
    case r.state is
      when one => w.state := two; w.left := @;
      when two => if b = '1' then w.state := three; w.right := @; end if;
      when three => w.state := one; w.left := @;
    end case;
    rin <= w;
  end process;
  g: if true generate signal local : line_t; begin
    local <= @ when b = '1' else
      @;
    generated <= local;
  end generate;
  u: entity work.inner generic map (11) port map (clk_i, v, far);
  sum <= nested + chosen + selected + conditional + defaulted + latched + far + enabled +
    through_variable + generated + r.left + r.right + row(0) + row(1);
end;
