-- starter fails states.busy: busy_o is wrong


-- right: a flip-flop for each output
architecture other of drill_states is
  signal busy, done : std_logic;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      busy <= not rst_i and ((busy and not ready_i) or (start_i and not busy and not done));
      done <= not rst_i and busy and ready_i;
    end if;
  end process;
  busy_o <= busy;
  done_o <= done;
end;

-- right: two processes, and idle not first
architecture other of drill_states is
  type state_t is (finished, busy, idle);
  signal state, next_state : state_t;
begin
  process (all) begin
    next_state <= state; busy_o <= '0'; done_o <= '0';
    if state = idle and start_i = '1' then next_state <= busy; end if;
    if state = busy then busy_o <= '1'; if ready_i = '1' then next_state <= finished; end if; end if;
    if state = finished then done_o <= '1'; next_state <= idle; end if;
  end process;
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if rst_i = '1' then state <= idle; else state <= next_state; end if;
    end if;
  end process;
end;

-- wrong states.busy: busy_o is wrong
architecture other of drill_states is
  type state_t is (idle, busy, finished);
  signal state : state_t := idle;
begin
  process (clk_i)
  begin
    if rising_edge(clk_i) then
      if state = busy then if ready_i = '1' then state <= finished; end if;
      elsif start_i = '1' then state <= busy;
      else state <= idle; end if;
      if rst_i = '1' then state <= idle; end if;
    end if;
  end process;

  busy_o <= '1' when state = busy else '0';
  done_o <= '1' when state = finished else '0';
end;
