architecture in_a_process of tristate is
begin
  process (enable_i, data_i, pin_io)
  begin
    pin_io <= 'Z';
    if enable_i = '1' then
      if data_i = '0' then pin_io <= '0'; end if;
    end if;
    if pin_io = '0' then data_o <= '0'; else data_o <= '1'; end if;
  end process;
end architecture;
