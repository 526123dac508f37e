<include>
  <!--
    ivrd for FreeSWITCH. Copy this file to conf/dialplan/ivrd.xml, then send a call to the context
    ivrd with the IVR extension as its number:

      <action application="transfer" data="2021 XML ivrd"/>

    These variables may be set first, or as globals:

      ivrd_tenant    The call's tenant.
      ivrd_socket    Each controller's address, in the order to try: 10.0.0.1:8084|10.0.0.2:8084.
                     Default: 127.0.0.1:8084.
      ivrd_dead_man  Seconds after which a frozen controller loses a call; 3 or more. Default: 30.
  -->
  <context name="ivrd">
    <extension name="ivrd-address" continue="true">
      <condition field="${ivrd_socket}" expression="^$">
        <action application="set" data="ivrd_socket=127.0.0.1:8084" inline="true"/>
      </condition>
    </extension>
    <extension name="ivrd-dead-man" continue="true">
      <condition field="${ivrd_dead_man}" expression="^$">
        <action application="set" data="ivrd_dead_man=30"/>
        <!-- ivrd is told the channel's variables, and no global ones. -->
        <anti-action application="set" data="ivrd_dead_man=${ivrd_dead_man}"/>
      </condition>
    </extension>
    <!-- Only a number that is safe as an argument of transfer is offered a second time. -->
    <extension name="ivrd-number" continue="true">
      <condition field="${ivrd_socket}" expression="\|"/>
      <condition field="destination_number" expression="^([0-9A-Za-z*#+][0-9A-Za-z*#+._-]*)$">
        <action application="set" data="ivrd_number=$1"/>
        <anti-action application="unset" data="ivrd_number"/>
      </condition>
    </extension>
    <!--
      The first address of ivrd_retry, or else of ivrd_socket. Given the whole list, socket would
      move on only at a refused connection.
    -->
    <extension name="ivrd">
      <condition field="${ivrd_retry};${ivrd_socket}" expression="^;?([^|;]*)\|?([^;]*)">
        <!--
          One action, because a busy switch falls behind with the two events of each. The timer is
          for the 25 s that FreeSWITCH waits for ivrd's first word, and the 10 s to its renewal.
        -->
        <action application="multiset" data="^^;ivrd_untried=$2;ivrd_retry=;ivrd_taken=;socket_resume=true;ivrd_timer=${sched_api(+40 ivrd-${uuid} uuid_transfer ${uuid} timeout XML ivrd-leave)}"/>
        <action application="socket" data="$1 async full"/>
        <action application="transfer" data="closed XML ivrd-leave"/>
      </condition>
    </extension>
  </context>

  <!-- ivrd is down or frozen, or has given the call back. -->
  <context name="ivrd-leave">
    <extension name="ivrd-undo" continue="true">
      <condition>
        <action application="eval" data="${sched_del(ivrd-${uuid})}"/>
        <action application="multiunset" data="socket_resume playback_terminators"/>
        <action application="eval" data="${uuid_record(${uuid} stop ${ivrd_recording})}"/>
        <action application="eval" data="${uuid_kill(${ivrd_target})}"/>
      </condition>
    </extension>
    <!-- A controller that is down, full or stopping leaves the call to the next. -->
    <extension name="ivrd-next">
      <condition field="destination_number" expression="^closed$"/>
      <condition field="${ivrd_taken}" expression="^$"/>
      <condition field="${ivrd_untried}" expression="."/>
      <condition field="${ivrd_number}" expression=".">
        <!-- The thread of the last socket must end first, or it would unpark the call from the next. -->
        <action application="sleep" data="60"/>
        <action application="set" data="ivrd_retry=${ivrd_untried}"/>
        <action application="transfer" data="${ivrd_number} XML ivrd"/>
      </condition>
    </extension>
    <extension name="ivrd-give-up">
      <condition>
        <action application="transfer" data="fallback XML ivrd-fallback"/>
      </condition>
    </extension>
  </context>

  <!-- Where callers go when ivrd is down, full or stopping. Edit it to reach a person. -->
  <context name="ivrd-fallback">
    <extension name="ivrd-fallback">
      <condition>
        <action application="hangup" data="NORMAL_TEMPORARY_FAILURE"/> <!-- 503 -->
      </condition>
    </extension>
  </context>

  <!--
    Transfers, fall-back numbers and outbound calls are dialled here. It reaches nothing until you
    add extensions, or set the global variable ivrd_out_context to a context of yours.
  -->
  <context name="ivrd-out">
    <extension name="ivrd-out-site">
      <condition field="${ivrd_out_context}" expression="^.+$"/>
      <condition field="destination_number" expression="^([0-9A-Za-z*#+._-]+)$">
        <action application="transfer" data="$1 XML ${ivrd_out_context}"/>
      </condition>
    </extension>
  </context>
</include>
