-- It keeps the corner, and flags for the speeds; the colour takes three clocks.
architecture corner of ball is
  signal cx, cy, ox, oy           : unsigned(11 downto 0) := (others => '0');
  signal go_x, go_y, east, south  : boolean := false;
  signal lit1, lit2, edge1, edge2 : std_logic := '0';
  signal square                   : std_logic := '0';
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if (left_i or right_i) = '1' then go_x <= true; east <= right_i = '1'; end if;
      if (up_i or down_i) = '1' then go_y <= true; south <= down_i = '1'; end if;
      if cx <= 10 then east <= true; elsif cx >= 610 then east <= false; end if;
      if cy <= 10 then south <= true; elsif cy >= 450 then south <= false; end if;
      if step_i = '1' and go_x then
        if east then cx <= cx + 1; else cx <= cx - 1; end if;
      end if;
      if step_i = '1' and go_y then
        if south then cy <= cy + 1; else cy <= cy - 1; end if;
      end if;
      if rst_i = '1' then
        cx <= to_unsigned(310, 12); cy <= to_unsigned(230, 12); go_x <= false; go_y <= false;
      end if;

      ox <= x_i - cx; oy <= y_i - cy; lit1 <= visible_i; edge1 <= '1';
      if x_i - 10 < 620 and y_i - 10 < 460 then edge1 <= '0'; end if;
      lit2 <= lit1; edge2 <= edge1; square <= '0';
      if ox < 20 and oy < 20 then square <= '1'; end if;
      red_o   <= lit2 and edge2;
      green_o <= lit2 and not edge2 and not square;
      blue_o  <= lit2 and square;
    end if;
  end process;
  ball_x_o <= resize(cx + 10, 10);
  ball_y_o <= resize(cy + 10, 10);
end architecture;
