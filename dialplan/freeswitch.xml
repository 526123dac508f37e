<include>
  <!--
    ivrd for FreeSWITCH. Copy this file to conf/dialplan/ivrd.xml, then send a call to the context
    ivrd with the IVR extension as its number:

      <action application="transfer" data="2021 XML ivrd"/>

    For a tenant, set ivrd_tenant first. When ivrd listens elsewhere than 127.0.0.1:8084, set the
    global variable ivrd_socket to its address.
  -->
  <context name="ivrd">
    <extension name="ivrd-address" continue="true">
      <condition field="${ivrd_socket}" expression="^$">
        <action application="set" data="ivrd_socket=127.0.0.1:8084"/>
      </condition>
    </extension>
    <extension name="ivrd">
      <condition>
        <action application="set" data="socket_resume=true"/>
        <action application="socket" data="${ivrd_socket} async full"/>
        <!-- ivrd is down or has given the call back. Undo what it left unfinished. -->
        <action application="multiunset" data="socket_resume playback_terminators"/>
        <action application="eval" data="${uuid_record(${uuid} stop ${ivrd_recording})}"/>
        <action application="eval" data="${uuid_kill(${ivrd_target})}"/>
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
