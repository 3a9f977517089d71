<linker>
  <assembly fullname="StreamJsonRpc">
    <type fullname="StreamJsonRpc.JsonRpc">
      <method signature="StreamJsonRpc.IJsonRpcClientProxyInternal CreateProxy(StreamJsonRpc.Reflection.ProxyInputs&amp;)"
              body="remove" />
    </type>
  </assembly>
</linker>
