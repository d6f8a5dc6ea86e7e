-- Everything at the step, in integers; it rests for a frame as it turns. The colour is logic.
architecture integers of ball is
  signal bx     : integer range 0 to 639;
  signal by     : integer range 0 to 479;
  signal vx, vy : integer range -1 to 1;
  signal frame, square : boolean;
begin
  process (clk_i, rst_i)
    variable wx, wy : integer range -1 to 1;
  begin
    if rst_i = '1' then
      bx <= 320; by <= 240; vx <= 0; vy <= 0;
    elsif rising_edge(clk_i) then
      if step_i = '1' then
        wx := vx; wy := vy;
        if right_i = '1' then wx := 1; elsif left_i = '1' then wx := -1; end if;
        if down_i = '1' then wy := 1; elsif up_i = '1' then wy := -1; end if;
        if bx + wx < 20 or bx + wx > 620 then vx <= -wx; else vx <= wx; bx <= bx + wx; end if;
        if by + wy < 20 or by + wy > 460 then vy <= -wy; else vy <= wy; by <= by + wy; end if;
      end if;
    end if;
  end process;
  frame    <= not (x_i > 9 and x_i < 630 and y_i > 9 and y_i < 470);
  square   <= x_i + 10 >= bx and x_i < bx + 10 and y_i + 10 >= by and y_i < by + 10;
  red_o    <= visible_i when frame else '0';
  green_o  <= '0';
  blue_o   <= visible_i when square else '0';
  ball_x_o <= to_unsigned(bx, 10);
  ball_y_o <= to_unsigned(by, 10);
end architecture;
